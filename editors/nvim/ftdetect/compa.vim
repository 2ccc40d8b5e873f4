autocmd BufRead,BufNewFile *.cp,*.gf setlocal filetype=compa
