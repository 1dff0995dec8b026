local function step(position, by, hits)
  local outside = position[1] + by < 0 or position[1] + by > 40
  if outside then hits[1] = hits[1] + 1 else position[1] = position[1] + by end
end
local x, y, hits = {20}, {20}, {0}
local random, home = 1, 0
for _ = 0, 2999999 do
  random = (random * 75 + 74) % 65537
  local by = random // 2 % 3 - 1
  if random < 32768 then step(x, by, hits) else step(y, by, hits) end
  if x[1] == 20 and y[1] == 20 then home = home + 1 end
end
print(hits[1])
print(home)
