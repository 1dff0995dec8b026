local function fib(n, result)
  if n < 2 then
    result[1] = n
  else
    local a, b = {0}, {0}
    fib(n - 1, a)
    fib(n - 2, b)
    result[1] = a[1] + b[1]
  end
end
local answer = {0}
fib(30, answer)
print(answer[1])
