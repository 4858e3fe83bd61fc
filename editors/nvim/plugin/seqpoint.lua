vim.api.nvim_create_user_command('SeqpointExplain', function()
  require('seqpoint.explain').show(vim.api.nvim_get_current_buf())
end, { desc = 'Explain the evaluation order of the expression at the cursor' })

vim.api.nvim_create_user_command('SeqpointCode', function()
  require('seqpoint.code').show()
end, { desc = 'Show the page of the code of the finding at the cursor' })
