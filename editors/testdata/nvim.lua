-- The scenarios that editors_test.go has Neovim play. Returns a function that plays $SCENARIO and quits.
local scenario = os.getenv('SCENARIO')

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), 'gave up waiting for ' .. what)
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
  assert(#vim.lsp.get_active_clients() == 1, 'the project has more than one server')
  vim.cmd('edit c.cpp')
  assert(vim.tbl_isempty(vim.lsp.buf_get_clients(0)), 'attached to C++')
  vim.cmd('edit never-saved.c')
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'int i; void f(void) { i = i++; }' })
  await_diagnostics(1)
end

function scenarios.settings()
  vim.cmd('edit initializers.c')
  assert(await_diagnostics(1)[1].severity == vim.diagnostic.severity.ERROR, 'the model is not n908')
end

function scenarios.enable()
  vim.cmd('edit a.c')
  await_diagnostics(1)
end

-- A second seqpoint, under another name and with another model, stands in for clangd.
function scenarios.beside()
  vim.cmd('edit a.c')
  local window, diagnostic = vim.api.nvim_get_current_win(), await_diagnostics(1)[1]
  local other = { name = 'other', cmd = { 'seqpoint', 'lsp' }, init_options = { model = 'n908' } }
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(other))
  await_diagnostics(2)
  vim.api.nvim_win_set_cursor(window, { diagnostic.lnum + 1, diagnostic.col })
  vim.lsp.buf.hover()
  await('one window with both hovers', function()
    local float = vim.b.lsp_floating_preview
    local text = float and vim.api.nvim_win_is_valid(float) and text_of(vim.api.nvim_win_get_buf(float)) or ''
    return text:find('C11') and text:find('N908')
  end)
  assert(vim.api.nvim_get_current_win() == window and #vim.api.nvim_list_wins() == 2, 'the cursor has left its window')
end

function scenarios.root()
  require('seqpoint').setup({ root_dir = vim.fn.fnamemodify('.', ':p:h:h') })
  vim.cmd('edit a.c')
  await_diagnostics(1)
  assert(vim.lsp.get_active_clients()[1].config.root_dir == vim.fn.fnamemodify('.', ':p:h:h'), 'the root is another')
end

function scenarios.help()
  vim.cmd('edit a.c')
  await_diagnostics(1)
  vim.cmd('checkhealth seqpoint')
  assert(text_of(0):find('running for') and not text_of(0):find('ERROR'), text_of(0))
  vim.cmd('help :SeqpointExplain')
  assert(vim.fn.expand('%:t') == 'seqpoint.txt', 'there is no help')
end

-- Before 0.11, stand in for vim.lsp.enable as its documentation describes it, so that lsp/seqpoint.lua is used.
if scenario == 'enable' and not vim.lsp.enable then
  vim.lsp.enable = function(name)
    local config = dofile(vim.api.nvim_get_runtime_file('lsp/' .. name .. '.lua', false)[1])
    vim.api.nvim_create_autocmd('FileType', {
      pattern = config.filetypes,
      callback = function(event)
        config.root_dir(event.buf, function(root)
          local client = vim.lsp.start_client(vim.tbl_extend('force', config, { name = name, root_dir = root }))
          vim.lsp.buf_attach_client(event.buf, client)
        end)
      end,
    })
  end
end

local function play()
  local passed, problem = xpcall(scenarios[scenario], debug.traceback)
  io.stdout:write(passed and 'PASSED ' .. scenario or problem, '\n')
  vim.cmd(passed and 'qall!' or 'cquit')
end

return function()
  vim.api.nvim_create_autocmd('VimEnter', { callback = vim.schedule_wrap(play) })
end
