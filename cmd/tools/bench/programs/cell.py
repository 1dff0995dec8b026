def main():
    total = [0]
    for i in range(30000000):
        total[0] = total[0] + i
    print(total[0])


main()
