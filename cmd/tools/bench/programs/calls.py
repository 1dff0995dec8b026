def fib(n, total):
    if n < 2:
        total[0] += n
    else:
        fib(n - 1, total)
        fib(n - 2, total)

answer = [0]
fib(32, answer)
print(answer[0])
