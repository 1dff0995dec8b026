def gcd(a, b, total):
    while b != 0:
        a, b = b, a % b
    total[0] = total[0] + a


def main():
    total = [0]
    for i in range(1, 2000001):
        gcd(i, 360, total)
    print(total[0])


main()
