local total = {0}
for i = 0, 29999999 do total[1] = total[1] + i end
print(total[1])
