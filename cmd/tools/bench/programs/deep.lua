local function down(n, sum)
  if n > 0 then down(n - 1, sum); sum[1] = sum[1] + n end
end
local sum = {0}
for _ = 1, 500 do down(10000, sum) end
print(sum[1])
