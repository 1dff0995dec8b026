def main():
    longest, length = 0, [0]
    for start in range(1, 50000):
        n, length[0] = start, 0
        while n != 1:
            n = n // 2 if n % 2 == 0 else 3 * n + 1
            length[0] += 1
        if length[0] > longest:
            longest = length[0]
    print(longest)

main()
main()
