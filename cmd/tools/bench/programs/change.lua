local function count(rest, largest, ways)
  if rest == 0 then
    ways[1] = ways[1] + 1
  elseif rest > 0 and largest > 0 then
    count(rest - largest, largest, ways)
    count(rest, largest - 1, ways)
  end
end
local ways = {0}
count(600, 3, ways)
print(ways[1])
