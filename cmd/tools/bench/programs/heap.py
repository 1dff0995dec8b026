def main():
    total = 0
    for i in range(10000000):
        cell = [i]
        cell[0] += 1
        total += cell[0]
    print(total)

main()
