local sum, tointeger = 0, math.tointeger
for line in io.lines("numbers.in") do sum = sum + tointeger(line) end
print(sum)
