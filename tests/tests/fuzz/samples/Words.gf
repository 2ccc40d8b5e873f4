abstract Words = { cat N; A; fun owl, fox, sheep, pony : N; old, shy : A; }
