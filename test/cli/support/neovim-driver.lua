-- Runs $THY_SCRIPT beside Neovim's main loop, so that its keys are handled as a user's are,
-- and writes what the script returns to $THY_RESULT.
local function pause()
  local script = coroutine.running()
  vim.defer_fn(function() coroutine.resume(script) end, 20)
  coroutine.yield()
end

function _G.wait_for(what, condition)
  for _ = 1, 1000 do
    local value = condition()
    if value then return value end
    pause()
  end
  error('timed out waiting for ' .. what .. '; messages: ' .. vim.fn.execute('messages'))
end

local pressed = 0

--- Returns when Neovim has handled the keys.
function _G.press(keys)
  pressed = pressed + 1
  vim.api.nvim_input(keys .. '<Cmd>let g:pressed = ' .. pressed .. '<CR>')
  wait_for(keys, function() return vim.g.pressed == pressed end)
end

function _G.wait_for_server()
  return wait_for('the server', function()
    local client = vim.lsp.get_client_by_id(vim.b.isabelle_server)
    return client and client.initialized and client
  end)
end

vim.schedule(coroutine.wrap(function()
  local ok, value = pcall(loadstring(vim.env.THY_SCRIPT))
  vim.fn.writefile({ vim.fn.json_encode({ [ok and 'value' or 'error'] = value }) }, vim.env.THY_RESULT)
  vim.cmd('qall!')
end))
