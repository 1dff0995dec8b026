def main():
    count = 0
    for n in range(2, 400000):
        prime, d = True, 2
        while prime and d * d <= n:
            if n % d == 0:
                prime = False
            d += 1
        if prime:
            count += 1
    print(count)

main()
