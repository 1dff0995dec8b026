def main():
    total = 0
    for line in open("numbers.in"):
        total += int(line)
    print(total)

main()
