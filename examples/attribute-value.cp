-- Søgaard's simple attribute-value grammar (his Example 2.12).
--
-- The attribute CAT is the category. PLU and PER are agreement attributes: a phrase has the same values
-- as all its daughters. A word that leaves one unspecified takes each value, by a loop.
--
-- As written the grammar is ordered. With `compa parse --unordered` it is his totally unordered
-- grammar, which also accepts "sleeps John", and still rejects "sleep John".
--
-- accept: I sleep
-- accept: men sleep
-- accept 1: John sleeps  ==>  sentence (nounPhrase John) (verbPhrase sleeps)
-- reject: I sleeps
-- reject: men sleeps
-- reject: John sleep
-- reject: sleeps John
concrete AttributeValue = {
  param
    Plural = Plus | Minus;
    Person = First | Second | Third;

  oper
    Sign : Type = { s : Set; plu : Plural; per : Person };

    sign : Set -> Plural -> Person -> Sign = \words, plu, per -> { s = words; plu = plu; per = per };

    agree : Sign -> Sign -> Bool = \one, other -> case <one.plu, other.plu, one.per, other.per> of {
      <Plus, Minus, _, _> | <Minus, Plus, _, _> => False;
      <_, _, First, First> | <_, _, Second, Second> | <_, _, Third, Third> => True;
      _ => False };

  lincat S = Sign; NP = Sign; VP = Sign; N = Sign; V = Sign;

  lin
    sentence (nsubj : NP) (head : VP) : S = if agree nsubj head then sign (nsubj.s ++ head.s) head.plu head.per else skip;
    nounPhrase (head : N) : NP = head;
    verbPhrase (head : V) : VP = head;

    I : N = for plu : Plural do sign "I" plu First;
    men : N = for per : Person do sign "men" Plus per;
    John : N = sign "John" Minus Third;
    sleep : V = for per : Person do sign "sleep" Plus per;
    sleeps : V = sign "sleeps" Minus Third;
}
