import sys


def down(n, total):
    if n > 0:
        down(n - 1, total)
        total[0] = total[0] + n


sys.setrecursionlimit(20000)
total = [0]
for _ in range(500):
    down(10000, total)
print(total[0])
