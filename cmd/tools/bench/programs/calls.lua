local function fib(n, sum)
  if n < 2 then
    sum[1] = sum[1] + n
  else
    fib(n - 1, sum)
    fib(n - 2, sum)
  end
end
local answer = {0}
fib(32, answer)
print(answer[1])
