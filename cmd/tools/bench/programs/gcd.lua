local sum = 0
for i = 1000, 1, -1 do
  for j = 1000, 1, -1 do
    local a, b = i, j
    while a ~= b do
      if a > b then a = a - b else b = b - a end
    end
    sum = sum + a
  end
end
print("sum = " .. sum)
