def main():
    total = 0
    for i in range(6000, 0, -1):
        for j in range(6000, 0, -1):
            total = total + i - j + 3
    print("{i=0, j=0, total=%d}" % total)

main()
