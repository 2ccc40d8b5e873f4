-- The kinds of phrase, and how a word becomes one.
--
-- A word is a table of forms. A phrase has chosen one form, with `for`, and keeps what it chose as
-- inherent features, which the other rules then compare.

concrete Phrases = {
  include "order.cp";
  include "../words/irregular.cp";
  include "../words/numerals.cp";
  include "../words/particles.cp";
  include "../words/pronouns.cp";

  -- Nouns and all that declines with them make one category, because any of them can stand for a noun.
  param Kind = Substantive | ProperName | Pronominal | Adjectival | Determining | Numeric | Participial;
  -- Which ablatives it takes: plenus vino, fortior fratre.
  param Ablative = NoAblative | OfThings | OfAnything;

  lincat
    NP = Phrase ** {
      kind : Kind; c : Case; n : Number; g : Gender; referent : Referent;
      governed : Bool;   -- has its preposition
      isGoal : Bool;     -- that is in or sub with the accusative
      joined : Bool;     -- is several things joined by a conjunction, so its verb may be plural
      specified : Bool;  -- has a determiner, a numeral or an interjection: tres annos, o puer
      needsNoun : Bool;  -- is an adjective that seldom stands for a noun: bona may, but not bonus or bonae
      isName : Bool;     -- is a name, or a personal pronoun
      isHuman : Bool;
      isWhereOrWhen : Bool;  -- says where or when without a preposition: Romam, tres annos
      takesGenitive, takesDative : Bool; ablative : Ablative
    };

  oper
    nominal : Kind -> Agreeing -> Gender -> NP = \kind, forms, g -> for n : Number do for c : Case do
      inflected kind (phrase (forms ! g ! n ! c)) g n c;

    inflected : Kind -> Phrase -> Gender -> Number -> Case -> NP = \kind, words, g, n, c -> words ** {
      kind = kind; c = c; n = n; g = g; referent = Other; governed = False; joined = False; specified = False;
      needsNoun = case kind of { Adjectival | Participial => seldomAlone g n; _ => False };
      isGoal, isName, isHuman, isWhereOrWhen, takesDative = False; takesGenitive = True; ablative = NoAblative
    };

    seldomAlone : Gender -> Number -> Bool = \g, n -> case <g, n> of { <Masc | Neut, Pl> => False; _ => True };

    anyGender : Kind -> Agreeing -> NP = \kind, forms -> for g : Gender do nominal kind forms g;

    fromNoun : Kind -> Noun -> NP = \kind, word -> for n : Number do for c : Case do
      inflected kind (phrase (word.s ! n ! c)) Masc n c ** {
        g = word.g; isHuman = same Sort word.sort Human;
        isWhereOrWhen = case word.sort of { Extent | Town => True; _ => False }
      };

    asName : NP -> NP = \np -> np ** { isName = True; takesGenitive = False };

    -- Any comparative takes an ablative, and any superlative a genitive.
    fromAdjective : A -> Degree -> NP = \word, degree ->
      let np = anyGender Adjectival (word.s ! degree);
          takes : Government -> Bool = \wanted ->
            not same Degree degree Positive or same Government word.government AnyCase
            or same Government word.government wanted
      in np ** {
        isWhereOrWhen = same Government word.government AnAbsolute;
        takesGenitive = takes AGenitive or not np.needsNoun; takesDative = takes ADative;
        ablative =
          if same Degree degree Comparative then OfAnything else if takes AnAblative then OfThings else NoAblative
      };

    fromPronoun : Kind -> Pronoun -> NP = \kind, word ->
      let np = anyGender kind word.s ** { referent = word.referent } in
      case word.type of {
        Relative => np ** { wh = HasWh; antecedent = Like np.g np.n };
        Interrogative => np ** { wh = HasWh };
        Possessive => np ** { needsNoun = seldomAlone np.g np.n };
        _ => np
      };

  lin
    commonNoun (head : N) : NP = fromNoun Substantive head;
    properNoun (head : PN) : NP = asName (fromNoun ProperName head);
    -- The supine in -u is a noun of the fourth declension: mirabile dictu, iussu consulis.
    supineNoun (head : V) : NP = @rare inflected Substantive (phrase head.supine.ablative) Masc Sg Abl;
    adjectival (head : A) : NP = for degree : Degree do fromAdjective head degree;
    pronounPhrase (head : Pron) : NP = fromPronoun Pronominal head;
    determinerPhrase (head : Det) : NP = fromPronoun Determining head;
    personalPronoun (head : Personal) : NP =
      asName (nominal Pronominal (\\_ => head.s) Common) ** { referent = head.referent; isHuman = True };
    numeral (head : Num) : NP = anyGender Numeric head.s;
    cardinalNumeral (head : Cardinal) : NP = anyGender Numeric (noVocative (invariable head.s));
    romanNumeral (head : Roman) : NP = anyGender Numeric (noVocative (invariable head.s));

  -- A verb with its dependents, up to a whole clause.
  param
    Form = Finite | Verbless | Infinitive | Declined | Supine;
    Subject = NoSubject | HasSubject;
    Object = WantsObject | WantsTwo | WantsGenitive | WantsAblative | WantsEither | WantsNoObject | HasObject;
    Mood = Indicative | Subjunctive | Imperative;

  lincat
    VP = Phrase ** {
      form : Form; mood : Mood; voice : Voice; person : Person; n : Number;
      concord : Bool;    -- the subject or a word said of it has fixed the gender and the case, `g` and `c`
      g : Gender; c : Case;
      gerundive : Bool;
      subject : Subject; object : Object; recipient : Recipient; predication : Predication; complement : Complement;
      motion : Motion;
      marked : Bool;     -- has a subordinator
      isCopular : Bool   -- its verb is sum, or is left out
    };
    Copula = Phrase ** { form : Form; mood : Mood; person : Person; n : Number };

  oper
    clause : Phrase -> Form -> VP = \words, form -> words ** {
      form = form; mood = Indicative; voice = Active; person = Third; n = Sg; concord = False; g = Neut; c = Nom;
      gerundive = False; subject = NoSubject; object = HasObject; marked = False; isCopular = True;
      recipient = TakesRecipient; predication = NoPredicate; complement = NoClause; motion = AtRest
    };

    -- A phrase begins with one form of a verb.
    verbal : Set -> Form -> Voice -> VP = \word, form, voice -> clause (phrase word) form ** { voice = voice };

    withFrame : Frame -> VP -> VP = \frame, vp -> vp ** {
      isCopular = False; predication = frame.predication ! vp.voice; complement = frame.complement;
      motion = frame.motion;
      -- The dative with a gerundive is its agent: mihi legendum est.
      recipient = if vp.gerundive or same Valency frame.valency TakesDative then TakesRecipient else frame.recipient;
      object = case vp.voice of {
        Passive => if same Valency frame.valency TakesTwoAccusatives then WantsObject else WantsNoObject;
        Active => case frame.valency of {
          Transitive => WantsObject;
          TakesTwoAccusatives => WantsTwo;
          TakesGenitive => WantsGenitive;
          TakesAblative => WantsAblative;
          TakesGenitiveOrAblative => WantsEither;
          Intransitive | TakesDative => WantsNoObject
        }
      }
    };

    finiteForm : Verb -> VP = \v -> for n : Number do
      ( (for voice : Voice do for tense : Tense do for p : Person do
          verbal (v.s ! voice ! tense ! n ! p) Finite voice ** { person = p; mood = moodOf tense })
      | (for tense : PerfectTense do for p : Person do
          verbal (v.perfect ! tense ! n ! p) Finite Active ** { person = p; mood = perfectMoodOf tense })
      | command Active (v.imperative ! Active ! n)
      | command Passive (@rare v.imperative ! Passive ! n)
      | command Active (v.futureImperative ! n)
      ) ** { n = n };

    command : Voice -> Set -> VP = \voice, word -> verbal word Finite voice ** { person = Second; mood = Imperative };

    moodOf : Tense -> Mood = \tense ->
      case tense of { PresentSubjunctive | ImperfectSubjunctive => Subjunctive; _ => Indicative };
    perfectMoodOf : PerfectTense -> Mood = \tense ->
      case tense of { PerfectSubjunctive | PluperfectSubjunctive => Subjunctive; _ => Indicative };

    infinitiveForm : Verb -> VP = \v ->
      (for voice : Voice do verbal (v.infinitive ! voice) Infinitive voice)
      | verbal v.perfectInfinitive Infinitive Active;

    participleForm : Verb -> VP = \v -> for which : Participle do for g : Gender do for n : Number do for c : Case do
      let voice : Voice = case which of {
            PerfectParticiple => case v.deponency of { Deponent => Active; Ordinary => Passive };
            Gerundive => case <g, n> of { <Neut, Sg> => Active | Passive; _ => Passive };
            _ => Active
          }
      in verbal (v.participle ! which ! g ! n ! c) Declined voice
           ** { concord = True; g = g; n = n; c = c; gerundive = same Participle which Gerundive };

    anyForm : Verb -> VP = \v -> finiteForm v | infinitiveForm v | participleForm v
      | verbal v.supine.accusative Supine Active;

  lin
    verbPhrase (head : V) : VP = withFrame head (anyForm head);
    existential (head : Aux) : VP = anyForm head;
    copula (head : Aux) : Copula = finiteForm head | infinitiveForm head;

  -- Words that do not inflect become phrases too, so that they can carry -que.
  param Role = Adverbial | Negating | Placing | OfDegree;

  lincat
    AdvP = Phrase ** { role : Role };
    Preposition = Phrase ** { c : Case; isGoal : Bool };
    Subordinator = Phrase ** { scope : Scope; rection : Rection };

  oper adverbial : Role -> Set -> AdvP = \role, s -> phrase s ** { role = role };

  lin
    plainAdverb (head : Adv) : AdvP = adverbial Adverbial head.s;
    derivedAdverb (head : A) : AdvP = for degree : Degree do adverbial Adverbial (head.adverb ! degree);
    whAdverb (head : WhAdv) : AdvP = case head.use of {
      Relating => adverbial Adverbial head.s ** { wh = HasWh; antecedent = AnyAntecedent };
      Asking => adverbial Adverbial head.s ** { wh = HasWh };
      Grading => adverbial OfDegree head.s ** { wh = HasWh }
    };
    negator (head : Neg) : AdvP = adverbial Negating head.s;
    placeWord (head : Place) : AdvP = for sense : Whereabouts do adverbial Placing (head.s ! sense);
    prepositionWord (head : Prep) : Preposition =
      case head.placement of {
        After | AfterPronouns => skip;
        _ => phrase head.s ** { c = head.c; isGoal = same Sense head.sense OfGoal }
      };
    subordinatorWord (head : Subj) : Subordinator = phrase head.s ** { scope = head.scope; rection = head.rection };

  -- Tests that the rules share.
  oper
    isKind : Kind -> NP -> Bool = \kind, np -> not np.governed and same Kind np.kind kind;
    isAdjectival : NP -> Bool = \np -> same Kind np.kind Adjectival;
    inCase : Case -> NP -> Bool = \c, np -> not np.governed and same Case np.c c;
    isForm : Form -> VP -> Bool = \form, vp -> same Form vp.form form;
    isClause : VP -> Bool = \vp -> case vp.form of { Finite | Verbless => True; _ => False };
    isPassive : VP -> Bool = \vp -> same Voice vp.voice Passive;
    inMood : Mood -> VP -> Bool = \mood, vp -> same Mood vp.mood mood;
    hasSubject : VP -> Bool = \vp -> same Subject vp.subject HasSubject;

    takesDative : VP -> Bool = \vp -> same Recipient vp.recipient TakesRecipient;
    takesInfinitive : VP -> Bool = \vp -> case vp.complement of {
      Infinitives | AnyClause => True;
      Statements => isPassive vp;  -- venire dicitur
      _ => False
    };
    takesStatement : VP -> Bool = \vp -> case vp.complement of { Statements | AnyClause => True; _ => False };
    takesQuestion : VP -> Bool = \vp -> case vp.complement of { NoClause | Infinitives => False; _ => True };
    isLinking : VP -> Bool = \vp -> same Predication vp.predication OfSubject;

    -- A phrase in a place that calls for a noun.
    asNoun : NP -> NP = \np -> if np.needsNoun then @rare np else np;

    Inflection : Type = { c : Case; n : Number; g : Gender };
    agree : Inflection -> Inflection -> Bool = \a, b ->
      same Case a.c b.c and same Number a.n b.n and same Gender a.g b.g;
}
