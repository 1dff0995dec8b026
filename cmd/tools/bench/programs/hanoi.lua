local function move(discs, from, to, spare, moves)
  if discs > 0 then
    move(discs - 1, from, spare, to, moves)
    from[1] = from[1] - 1
    to[1] = to[1] + 1
    moves[1] = moves[1] + 1
    move(discs - 1, spare, to, from, moves)
  end
end
local left, middle, right, moves = {22}, {0}, {0}, {0}
move(22, left, right, middle, moves)
print(right[1])
print(moves[1])
