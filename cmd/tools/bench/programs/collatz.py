def main():
    longest = 0
    for start in range(1, 150000):
        n, length = start, 0
        while n != 1:
            n = n // 2 if n % 2 == 0 else 3 * n + 1
            length += 1
        if length > longest:
            longest = length
    print(longest)

main()
