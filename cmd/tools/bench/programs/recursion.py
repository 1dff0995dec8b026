def fib(n, result):
    if n < 2:
        result[0] = n
    else:
        a, b = [0], [0]
        fib(n - 1, a)
        fib(n - 2, b)
        result[0] = a[0] + b[0]

answer = [0]
fib(30, answer)
print(answer[0])
