def count(n):
    total, i = 0, 0
    while i < n:
        total += i
        i += 1
    print(total)

count(10000000)
count(10000000)
