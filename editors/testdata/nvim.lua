-- The scenarios that nvim_test.go has Neovim play. Once it has started, it plays $SCENARIO and quits.

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), 'gave up waiting for ' .. what)
end

local function await_diagnostics(count)
  await(count .. ' diagnostics', function()
    return #vim.diagnostic.get(0) == count
  end)
  return vim.diagnostic.get(0)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n')
end

-- Waits for another window to show some text, and closes it.
local function await_window(source, text)
  await('a window with "' .. text .. '"', function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      if window ~= source and text_of(vim.api.nvim_win_get_buf(window)):find(text, 1, true) then
        vim.api.nvim_win_close(window, true)
        return true
      end
    end
  end)
end

local function choose_action(title)
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then
        return on_choice(item)
      end
    end
    error('no action with "' .. title .. '" among ' .. vim.inspect(items))
  end
  vim.lsp.buf.code_action()
end

local function clients()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text, 'c') > 0, 'there is no ' .. text)
end

-- Returns the pieces of the buffer's text that have a highlight group.
local function highlighted(group)
  local pieces = {}
  for _, namespace in pairs(vim.api.nvim_get_namespaces()) do
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
      local line, column, details = mark[2], mark[3], mark[4]
      if vim.inspect(details.hl_group):find('"' .. group .. '"', 1, true) then
        local text = vim.fn.getline(line + 1)
        table.insert(pieces, text:sub(1, column):sub(-2) .. '<' .. text:sub(column + 1, details.end_col) .. '>')
      end
    end
  end
  return table.concat(pieces, ' ')
end

-- Waits until the diagnostics of all buffers, loaded or not, are in these files: one name for each.
local function await_listed(names)
  await('diagnostics in ' .. names, function()
    local listed = vim.tbl_map(function(item)
      return vim.fn.fnamemodify(vim.api.nvim_buf_get_name(item.bufnr), ':t')
    end, vim.diagnostic.toqflist(vim.diagnostic.get(nil, { severity = { min = vim.diagnostic.severity.WARN } })))
    table.sort(listed)
    return table.concat(listed, ' ') == names
  end)
end

local scenarios = {}

function scenarios.editing()
  vim.cmd('edit a.c')
  local window = vim.api.nvim_get_current_win()
  local diagnostic = await_diagnostics(1)[1]
  assert(diagnostic.source == 'seqpoint' and diagnostic.code == 'unsequenced', vim.inspect(diagnostic))
  vim.api.nvim_win_set_cursor(window, { diagnostic.lnum + 1, diagnostic.col })
  assert(vim.api.nvim_get_current_line():sub(diagnostic.col + 1, diagnostic.col + 1) == 'i', vim.inspect(diagnostic))

  vim.lsp.buf.hover()
  await_window(window, 'write i → read i')
  choose_action('Explain evaluation order')
  await_window(window, 'permitted orderings')
  vim.cmd('SeqpointExplain')
  await_window(window, '== locks ==')

  choose_action('after')
  await_diagnostics(0)
  assert(text_of(0):find('/* é𝄞 */ a[i] = i;', 1, true), text_of(0))

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { 'void g(void) { i = i--; }' })
  await_diagnostics(1)
  vim.cmd('$substitute/i--/0/')
  await_diagnostics(0)
end

function scenarios.buffers()
  vim.cmd('edit a.c')
  await_diagnostics(1)
  vim.fn.writefile({ 'static inline int h(int i) { return i++ + i; }' }, 'b.h')
  vim.cmd('edit b.h')
  await_diagnostics(1)
  assert(#clients() == 1, 'the project has more than one server')
  vim.cmd('edit c.cpp')
  assert(not vim.lsp.buf_is_attached(0, clients()[1].id), 'attached to C++')
  vim.cmd('edit never-saved.c')
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'int i; void f(void) { i = i++; }' })
  await_diagnostics(1)
end

function scenarios.settings()
  vim.cmd('edit initializers.c')
  assert(await_diagnostics(1)[1].severity == vim.diagnostic.severity.ERROR, 'the model is not n908')
end

function scenarios.clangd()
  vim.cmd('edit a.c')
  local window, clangd = vim.api.nvim_get_current_win(), { name = 'clangd', cmd = { 'clangd', '--log=error' } }
  if vim.lsp.start then
    vim.lsp.start(clangd)
  else
    vim.lsp.buf_attach_client(0, vim.lsp.start_client(clangd))
  end
  local sources = vim.tbl_map(function(diagnostic) return diagnostic.source end, await_diagnostics(2))
  assert(vim.tbl_contains(sources, 'clang') and vim.tbl_contains(sources, 'seqpoint'), vim.inspect(sources))

  go_to('i++')
  vim.lsp.buf.hover()
  await('one window with both hovers', function()
    local float = vim.b.lsp_floating_preview
    local text = float and vim.api.nvim_win_is_valid(float) and text_of(vim.api.nvim_win_get_buf(float)) or ''
    return text:find('write i → read i', 1, true) and text:find('variable')
  end)
  assert(vim.api.nvim_get_current_win() == window and #vim.api.nvim_list_wins() == 2, 'the cursor has left its window')

  choose_action('after')
  await_diagnostics(0)
  assert(text_of(0):find('/* é𝄞 */ a[i] = i;', 1, true), text_of(0))
end

function scenarios.marks()
  vim.cmd('edit a.c')
  await_diagnostics(1)
  assert(highlighted('SeqpointOtherAccess') == 'a[<i>', highlighted('SeqpointOtherAccess'))
  vim.diagnostic.hide()
  assert(highlighted('SeqpointOtherAccess') == '', 'the mark outlives hidden diagnostics')
  vim.diagnostic.show()
  assert(highlighted('SeqpointOtherAccess') == 'a[<i>', highlighted('SeqpointOtherAccess'))
  vim.cmd('3substitute/++//')
  await_diagnostics(0)
  assert(highlighted('SeqpointOtherAccess') == '', 'the mark outlives its finding')
end

function scenarios.code()
  vim.cmd('edit a.c')
  await_diagnostics(1)
  vim.cmd('SeqpointCode')
  assert(#vim.api.nvim_list_wins() == 1, 'a line without a finding has a page')
  go_to('a[i]')
  vim.cmd('SeqpointCode')
  assert(text_of(0):find('unsequenced') and text_of(0):find('EXP30-C', 1, true), text_of(0))
end

function scenarios.suppressions()
  vim.cmd('edit suppressed.c')
  assert(await_diagnostics(1)[1].code == 'unused-suppression')
  local faded = highlighted(vim.fn.has('nvim-0.9') == 1 and 'DiagnosticUnnecessary' or 'NonText')
  assert(faded:find('ignore[call-order]', 1, true) and not faded:find('unsequenced'), faded)
  go_to('ignore[unsequenced]')
  vim.lsp.buf.hover()
  await_window(vim.api.nvim_get_current_win(), 'Silences')
end

function scenarios.workspace()
  local all, mended = 'a.c caller.c initializers.c', 'a.c initializers.c'
  vim.cmd('edit src/callee.c')
  await_listed(all)
  vim.cmd('%substitute/count++/count/')
  await_listed(mended)
  vim.cmd('%substitute/return count/return count++/')
  await_listed(all)

  -- A mark shows that the diagnostics of the open file have come.
  vim.cmd('hide edit src/caller.c')
  await('the open file', function() return highlighted('SeqpointOtherAccess') ~= '' end)
  await_listed(all)
  vim.cmd('%substitute/- next()//')
  await_listed(mended)
  vim.cmd('bwipeout!')
  await_listed(all)

  vim.fn.delete('initializers.c')
  await_listed('a.c caller.c')
  clients()[1].rpc.notify('exit') -- without a shutdown, so that the server withdraws nothing
  await_listed('')
end

function scenarios.scope()
  vim.cmd('edit a.c')
  await_listed('a.c caller.c initializers.c')
  local client, change = clients()[1], { settings = { seqpoint = { scope = 'open' } } }
  client.rpc.notify('workspace/didChangeConfiguration', change)
  await_listed('a.c')
end

function scenarios.root()
  require('seqpoint').setup({ root_dir = vim.fn.fnamemodify('.', ':p:h:h') })
  vim.cmd('edit a.c')
  await_diagnostics(1)
  assert(clients()[1].config.root_dir == vim.fn.fnamemodify('.', ':p:h:h'), 'the root is another')
end

function scenarios.help()
  vim.cmd('edit a.c')
  await_diagnostics(1)
  vim.cmd('checkhealth seqpoint')
  assert(text_of(0):find('running for') and not text_of(0):find('ERROR'), text_of(0))
  vim.cmd('help :SeqpointExplain')
  assert(vim.fn.expand('%:t') == 'seqpoint.txt', 'there is no help')
end

local function play()
  local passed, problem = xpcall(scenarios[os.getenv('SCENARIO')], debug.traceback)
  local messages = vim.fn.execute('messages')
  -- An error in a handler only leaves a message.
  if passed and (messages:find('stack traceback') or messages:find('Error executing')) then
    passed, problem = false, 'a handler failed'
  end
  local result = passed and 'PASSED' or table.concat({ problem, vim.inspect(vim.diagnostic.get()), messages }, '\n')
  vim.fn.writefile(vim.split(result, '\n'), os.getenv('RESULT'))
  vim.cmd('qall!')
end

vim.api.nvim_create_autocmd('VimEnter', { callback = vim.schedule_wrap(play) })
