local function count(n)
  local sum, i = 0, 0
  while i < n do sum = sum + i; i = i + 1 end
  print(sum)
end
count(10000000)
count(10000000)
