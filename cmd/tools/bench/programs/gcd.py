def main():
    total = 0
    for i in range(1000, 0, -1):
        for j in range(1000, 0, -1):
            a, b = i, j
            while a != b:
                if a > b:
                    a -= b
                else:
                    b -= a
            total += a
    print("sum =", total)

main()
