local function gcd(a, b, sum)
  while b ~= 0 do a, b = b, a % b end
  sum[1] = sum[1] + a
end
local sum = {0}
for i = 1, 2000000 do gcd(i, 360, sum) end
print(sum[1])
