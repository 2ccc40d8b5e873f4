" Syntax of COMPĀ and GF grammars.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,',192-255

syntax match compaConstructor "\<[[:upper:]]\k*"
syntax match compaNumber "\<\d\+\%(\.\d\+\)\?\>"
syntax match compaOperator "++\|||\|\\/\|\*\*\|=>\|->\|\\\\\|[\\`!|+*@#]"
syntax match compaField "\.\@1<=\k\+"

" Before `.`, `:` or `=` a keyword is a name, as in `case.s` and `in : Prep`.
syntax match compaSection "\.\@1<!\<\%(abstract\|concrete\|resource\|interface\|instance\|incomplete\|open\|with\|include\%(cc\)\?\|flags\|cat\|fun\|data\|def\|param\|oper\|lincat\|lindef\|linref\|lin\|printname\)\>\%(\s*[.:=]\)\@!"
syntax match compaKeyword "\.\@1<!\<\%(table\|variants\|pre\|strs\|pattern\|overload\|case\|of\|let\|in\|where\|for\|do\|if\|then\|else\|and\|or\|not\|skip\)\>\%(\s*[.:=]\)\@!"
syntax keyword compaType Set Str Strs Tok Type PType Int Ints Float Bool
syntax keyword compaConstant True False BIND SOFT_BIND SOFT_SPACE CAPIT ALL_CAPIT nonExist

syntax region compaString start=+"+ skip=+\\.+ end=+"\|$+ contains=compaEscape
syntax match compaEscape +\\\%(["'\\nt]\|\d\+\)+ contained
syntax match compaComment "--.*" contains=compaExpectation,@Spell
syntax match compaExpectation "\%(-- \)\@3<=\%(accept\|reject\)\>" contained
syntax region compaComment start="{-" end="-}" contains=@Spell
syntax sync minlines=200

highlight default link compaSection Structure
highlight default link compaKeyword Keyword
highlight default link compaConstructor Identifier
highlight default link compaType Type
highlight default link compaConstant Constant
highlight default link compaNumber Number
highlight default link compaOperator Operator
highlight default link compaString String
highlight default link compaEscape SpecialChar
highlight default link compaComment Comment
highlight default link compaExpectation SpecialComment

let b:current_syntax = "compa"
