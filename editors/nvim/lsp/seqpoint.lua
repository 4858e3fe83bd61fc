-- Read by vim.lsp.enable('seqpoint') in Neovim 0.11 and later.
return require('seqpoint.config')
