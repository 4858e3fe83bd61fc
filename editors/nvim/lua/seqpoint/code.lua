-- Shows the page that a finding's code links to.
local M = {}

local function link_of(diagnostic)
  local description = diagnostic.source == 'seqpoint' and ((diagnostic.user_data or {}).lsp or {}).codeDescription
  return description and description.href
end

-- Returns the linked finding at the cursor, or else the first on its line.
local function finding_at_cursor()
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local findings = vim.tbl_filter(link_of, vim.diagnostic.get(0, { lnum = line - 1 }))
  for _, finding in ipairs(findings) do
    if finding.col <= column and (column < finding.end_col or finding.end_lnum >= line) then
      return finding
    end
  end
  return findings[1]
end

function M.show()
  local finding = finding_at_cursor()
  if not finding then
    return vim.notify('seqpoint: there is no finding on this line')
  end
  local file = vim.uri_to_fname(link_of(finding))
  if vim.fn.filereadable(file) == 0 then
    return vim.notify('seqpoint: cannot read ' .. file, vim.log.levels.ERROR)
  end
  require('seqpoint.page').open(finding.code, vim.fn.readfile(file), 'markdown')
end

return M
