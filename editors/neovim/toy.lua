-- Starts "toy lsp" for Toy, Limp and While. It needs Neovim 0.11 or later.
-- Copy this file into the folder "plugin" of your configuration, such as ~/.config/nvim/plugin.
-- The extension .whl is left out, because Neovim opens such a file as a zip archive.
vim.filetype.add({ extension = { toy = "toy", limp = "limp", ["while"] = "while" } })
vim.lsp.config("toy", { cmd = { "toy", "lsp" }, filetypes = { "toy", "limp", "while" } })
vim.lsp.enable("toy")
