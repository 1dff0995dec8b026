local function ack(m, n, result)
  if m == 0 then
    result[1] = n + 1
  elseif n == 0 then
    ack(m - 1, 1, result)
  else
    ack(m, n - 1, result)
    ack(m - 1, result[1], result)
  end
end
local result = {0}
ack(3, 9, result)
print(result[1])
