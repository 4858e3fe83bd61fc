-- :checkhealth seqpoint
local M = {}

local health = vim.health or require('health')
local function say(kind, ...)
  (health[kind] or health['report_' .. kind])(...)
end

local function check_program(program)
  if vim.fn.executable(program) == 0 then
    return say('error', program .. ' is not executable', { 'Install seqpoint, or give setup() a cmd' })
  end
  local version = vim.trim(vim.fn.system({ program, 'version' }))
  if vim.v.shell_error ~= 0 then
    return say('error', program .. ' does not run: ' .. version)
  end
  say('ok', version .. ' at ' .. vim.fn.exepath(program))
end

function M.check()
  say('start', 'seqpoint')
  check_program((require('seqpoint').cmd or require('seqpoint.config').cmd)[1])
  local running = false
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == 'seqpoint' then
      running = true
      say('ok', 'running for ' .. (client.config.root_dir or 'files outside any project'))
    end
  end
  if not running then
    say('info', "not running: call require('seqpoint').setup(), and open a C file")
  end
end

return M
