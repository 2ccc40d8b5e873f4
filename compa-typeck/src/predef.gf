-- The types of the built-in operations. The evaluator supplies their values.
resource Predef = {
  param
    PBool = PTrue | PFalse ;
    Bool = False | True ;
  oper
    Ints : Int -> PType ;
    error : Str -> Error ;
    length : Str -> Int ;
    drop, take, tk, dp : Int -> Str -> Str ;
    eqInt, lessInt : Int -> Int -> PBool ;
    plus : Int -> Int -> Int ;
    eqStr, occur, occurs : Str -> Str -> PBool ;
    isUpper : Str -> PBool ;
    toUpper, toLower : Str -> Str ;
    show, toStr : (T : Type) -> T -> Str ;
    read : (T : Type) -> Str -> T ;
    eqVal : (T : Type) -> T -> T -> PBool ;
    mapStr : (T : Type) -> (Str -> Str) -> T -> T ;
    nonExist, BIND, SOFT_BIND, SOFT_SPACE, CAPIT, ALL_CAPIT : Str ;
}
