-- What a verb takes. By default that is an accusative object, and nothing else. The opers that change it, such as
-- `giving` and `saying`, are in verbs.cp.

concrete Valencies = {
  param
    Voice = Active | Passive;
    Valency =
      Transitive | Intransitive | TakesDative | TakesGenitive | TakesAblative | TakesGenitiveOrAblative
      | TakesTwoAccusatives;
    Recipient = NoRecipient | TakesRecipient;
    -- Whose predicate a noun may be: the subject's or the object's.
    Predication = NoPredicate | OfSubject | OfObject;
    -- A verb of rest takes in and sub with the ablative.
    Motion = MayMove | AtRest;
    Complement = NoClause | Infinitives | Statements | Requests | AnyClause;

  oper Frame : Type = {
    valency : Valency; recipient : Recipient; predication : Voice => Predication; complement : Complement; motion : Motion
  };

  -- A word in a table of forms has these values unless a line gives others.
  flags defaults = "NoRecipient NoPredicate NoClause MayMove";
}
