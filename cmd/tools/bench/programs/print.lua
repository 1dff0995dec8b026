local write = io.write
for i = 0, 999999 do write(i, "\n") end
