-- The four conjugations, from the principal parts. Write "-" for a part that the verb lacks.
--
--   amo    : V = verb "amo" "amare" "amavi" "amatum";
--   venio  : V = intransitive (verb "venio" "venire" "veni" "ventum");
--   noceo  : V = dative (verb "noceo" "nocere" "nocui" "nocitum");
--   egeo   : V = genitive (verb "egeo" "egere" "egui" "-");
--   hortor : V = deponent "hortor" "hortari" "hortatus";
--   audeo  : V = semiDeponent "audeo" "audere" "ausus";

concrete VerbMorphology = {
  include "adjectives.cp";
  include "valency.cp";

  param
    Person = First | Second | Third;
    Tense = Present | Imperfect | Future | PresentSubjunctive | ImperfectSubjunctive;
    PerfectTense = Perfect | Pluperfect | FuturePerfect | PerfectSubjunctive | PluperfectSubjunctive;
    Participle = PresentParticiple | PerfectParticiple | FutureParticiple | Gerundive;
    -- A deponent's passive forms have an active sense, so they fill its Active cells.
    Deponency = Ordinary | Deponent;

  oper
    Persons : Type = Number => Person => Set;

    -- The forms of one voice that are built on the present stem.
    VoiceForms : Type = { s : Tense => Persons; imperative : Number => Set; infinitive : Set };

    PresentSystem : Type = {
      active, passive : VoiceForms;
      futureImperative : Number => Set;
      participle, gerundive : Agreeing
    };

    PerfectSystem : Type = { s : PerfectTense => Persons; infinitive : Set };

    Supines : Type = { accusative, ablative : Set };
    SupineSystem : Type = { perfect, future : Agreeing; supine : Supines };

    Verb : Type = Frame ** {
      s : Voice => Tense => Persons;
      perfect : PerfectTense => Persons;
      imperative : Voice => Number => Set;
      futureImperative : Number => Set;
      infinitive : Voice => Set;
      perfectInfinitive : Set;
      -- The gerund is the neuter singular of the gerundive.
      participle : Participle => Agreeing;
      supine : Supines;
      deponency : Deponency
    };

  lincat V = Verb;

  oper
    verb : (present, infinitive, perfect, supine : Str) -> Verb = \present, infinitive, perfect, supine ->
      conjugated (presentSystem present infinitive) (perfectSystem perfect) (supineSystem supine);

    deponent : (present, infinitive, participle : Str) -> Verb = \present, infinitive, participle ->
      let activeInfinitive : Str = case <present, infinitive> of {
            <_ + "ior", stem + "iri"> => stem + "ire";
            <_ + "eor", stem + "eri"> => stem + "ere";
            <_, stem + "ari"> => stem + "are";
            _ => Predef.tk 1 infinitive + "ere"
          };
          forms = presentSystem (Predef.tk 1 present) activeInfinitive
      in activeInSense (forms ** { active = forms.passive; futureImperative = \\_ => none }) participle;

    semiDeponent : (present, infinitive, participle : Str) -> Verb = \present, infinitive, participle ->
      activeInSense (presentSystem present infinitive) participle;

    -- Each of these sets one part of the verb's frame, and the comment shows a phrase that it allows.
    intransitive : Verb -> Verb = \v -> v ** { valency = Intransitive };
    dative : Verb -> Verb = \v -> v ** { valency = TakesDative };               -- hosti parcit
    genitive : Verb -> Verb = \v -> v ** { valency = TakesGenitive };           -- tui meminit
    using : Verb -> Verb = \v -> v ** { valency = TakesAblative };              -- gladio utitur
    needing : Verb -> Verb = \v -> v ** { valency = TakesGenitiveOrAblative };  -- auxilii eget, auxilio eget
    teaching : Verb -> Verb = \v -> v ** { valency = TakesTwoAccusatives };     -- pueros litteras docet
    giving : Verb -> Verb = \v -> v ** { recipient = TakesRecipient };          -- puellae dat
    linking : Verb -> Verb = predicating OfSubject;                             -- rex fit
    seeming : Verb -> Verb = predicating NoPredicate;                           -- rex videtur
    naming : Verb -> Verb = predicating OfObject;                               -- te regem creat, rex creatur
    resting : Verb -> Verb = \v -> v ** { motion = AtRest };                    -- in horto sedet
    trying : Verb -> Verb = \v -> v ** { complement = Infinitives };            -- venire conatur
    saying : Verb -> Verb = \v -> v ** { complement = Statements };             -- te venire dicit, quis veniat dicit
    urging : Verb -> Verb = \v -> v ** { complement = Requests };               -- ut venias orat, quis veniat rogat
    wishing : Verb -> Verb = \v -> v ** { complement = AnyClause };             -- venire vult, te venire vult

    predicating : Predication -> Verb -> Verb = \active, v -> v ** { predication = table Voice [active; OfSubject] };

    conjugated : PresentSystem -> PerfectSystem -> SupineSystem -> Verb = \present, perfect, supine -> {
      s = table Voice [present.active.s; present.passive.s];
      perfect = perfect.s;
      imperative = table Voice [present.active.imperative; present.passive.imperative];
      futureImperative = present.futureImperative;
      infinitive = table Voice [present.active.infinitive; present.passive.infinitive];
      perfectInfinitive = perfect.infinitive;
      participle = table Participle [present.participle; supine.perfect; supine.future; present.gerundive];
      supine = supine.supine;
      valency = Transitive; recipient = NoRecipient; predication = \\_ => NoPredicate; complement = NoClause;
      motion = MayMove;
      deponency = Ordinary
    };

    activeInSense : PresentSystem -> Str -> Verb = \present, participle ->
      conjugated (present ** { passive = noVoice }) noPerfect (supineSystem participle) ** { deponency = Deponent };

  -- Personal endings.
  oper
    persons : (sg1, sg2, sg3, pl1, pl2, pl3 : Set) -> Persons = \sg1, sg2, sg3, pl1, pl2, pl3 ->
      table Number [table Person [sg1; sg2; sg3]; table Person [pl1; pl2; pl3]];

    noPersons : Persons = \\_, _ => none;
    noVoice : VoiceForms = { s = \\_ => noPersons; imperative = \\_ => none; infinitive = none };

    -- The first person singular, the stem before -s, and the stem before -nt.
    activeEndings : (first, stem, last : Str) -> Persons = \first, stem, last ->
      table Number [table Person [first; stem + "s"; stem + "t"];
        table Person [stem + "mus"; stem + "tis"; last + "nt"]];

    passiveEndings : Str -> Set -> (stem, last : Str) -> Persons = \first, second, stem, last ->
      table Number [table Person [first; second; stem + "tur"];
        table Person [stem + "mur"; stem + "mini"; last + "ntur"]];

    -- Most tenses keep one stem throughout: amaba-m, amaba-s; amaba-r, amaba-ris.
    activeOn : Str -> Persons = \stem -> activeEndings (stem + "m") stem stem;
    passiveOn : Str -> Persons = \stem -> passiveEndings (stem + "r") (stem + "ris" \/ stem + "re") stem stem;

  -- The present stem.
  oper
    FutureForms : Type = { active, passive : Persons };

    futureInB : Str -> FutureForms = \stem -> {
      active = activeEndings (stem + "bo") (stem + "bi") (stem + "bu");
      passive = passiveEndings (stem + "bor") (stem + "beris" \/ stem + "bere") (stem + "bi") (stem + "bu")
    };

    futureInE : Str -> FutureForms = \stem -> let e = stem + "e" in {
      active = activeEndings (stem + "am") e e;
      passive = passiveEndings (stem + "ar") (e + "ris" \/ e + "re") e e
    };

    -- The stems that tell the conjugations apart, here with those of capio.
    Stems : Type = {
      first : Str;              -- capio
      beforeT : Str;            -- capi-t
      beforeNt : Str;           -- capiu-nt
      beforeR : Str;            -- cape-re
      beforeBa : Str;           -- capie-bam
      subjunctive : Str;        -- capia-m
      passiveInfinitive : Str;  -- capi
      future : FutureForms
    };

    presentSystem : (present, infinitive : Str) -> PresentSystem = \present, infinitive ->
      onStems (case <present, infinitive> of {
        <_, root + "are"> => longStems present (root + "a") (root + "e");
        <root + "eo", _ + "ere"> => longStems present (root + "e") (root + "ea");
        <root + "io", _ + "ire"> => shortStems (root + "i") (root + "i") (root + "i") (root + "iri");
        <root + "io", _ + "ere"> => shortStems (root + "i") (root + "i") (root + "e") (root + "i");
        <root + "o", _ + "ere"> => shortStems root (root + "i") (root + "e") (root + "i");
        _ => Predef.error ("no conjugation has the parts" ++ present ++ infinitive)
      });

    -- Amo and moneo.
    longStems : (first, stem, subjunctive : Str) -> Stems = \first, stem, subjunctive -> {
      first = first; beforeT = stem; beforeNt = stem; beforeR = stem; beforeBa = stem;
      subjunctive = subjunctive; passiveInfinitive = stem + "ri"; future = futureInB stem
    };

    -- Rego, capio and audio.
    shortStems : (stem, beforeT, beforeR, passiveInfinitive : Str) -> Stems =
      \stem, beforeT, beforeR, passiveInfinitive -> {
      first = stem + "o"; beforeT = beforeT; beforeNt = stem + "u"; beforeR = beforeR; beforeBa = stem + "e";
      subjunctive = stem + "a"; passiveInfinitive = passiveInfinitive; future = futureInE stem
    };

    onStems : Stems -> PresentSystem = \stem ->
      let infinitive = stem.beforeR + "re"; ba = stem.beforeBa + "ba" in {
        active = {
          s = table Tense [
            activeEndings stem.first stem.beforeT stem.beforeNt;
            activeOn ba; stem.future.active; activeOn stem.subjunctive; activeOn infinitive];
          imperative = table Number [singularImperative stem.beforeR; stem.beforeT + "te"];
          infinitive = infinitive
        };
        passive = {
          s = table Tense [
            passiveEndings (stem.first + "r") (stem.beforeR + "ris") stem.beforeT stem.beforeNt;
            passiveOn ba; stem.future.passive; passiveOn stem.subjunctive; passiveOn infinitive];
          imperative = table Number [infinitive; stem.beforeT + "mini"];
          infinitive = stem.passiveInfinitive
        };
        futureImperative = @archaic table Number [stem.beforeT + "to"; stem.beforeT + "tote"];
        participle = likePresentParticiple (stem.beforeBa + "ns") (stem.beforeBa + "nt");
        gerundive = case stem.beforeNt of {
          _ + "u" => eitherForm (likeBonus (stem.beforeBa + "nd")) (@archaic likeBonus (stem.beforeNt + "nd"));
          _ => likeBonus (stem.beforeBa + "nd")
        }
      };

    singularImperative : Str -> Set = \stem -> case stem of {
      "dice" | "face" | (_ + "duce") => Predef.tk 1 stem \/ @archaic stem;
      _ => stem
    };

  -- The perfect stem.
  oper
    noPerfect : PerfectSystem = { s = \\_ => noPersons; infinitive = none };

    -- Perfects in -vi may lose the v: amasti, amarunt, norat; audisti, audierat, audiit.
    perfectSystem : Str -> PerfectSystem = \perfect -> case perfect of {
      short@((_ + ? + ? + "a") | (_ + ("ple" | "fle" | "sue" | "cre" | "quie" | "no"))) + "vi" =>
        eitherPerfect (fullPerfect (short + "v")) (perfectOn none none none (short + "s") (short + "r") none);
      short@(_ + "i") + "vi" => eitherPerfect (fullPerfect (short + "v")) (perfectInIi short);
      short@(_ + "i") + "i" => perfectInIi short;
      stem + "i" => fullPerfect stem;
      _ => noPerfect
    };

    fullPerfect : Str -> PerfectSystem = \stem ->
      perfectOn (stem + "i") (stem + "it") (stem + "imus") (stem + "is") (stem + "er") (stem + "ere");

    perfectInIi : Str -> PerfectSystem = \stem ->
      perfectOn (stem + "i") (stem + "it") (stem + "imus") (stem + "s") (stem + "er") (stem + "ere");

    perfectOn : (sg1, sg3, pl1 : Set) -> (is, er : Str) -> Set -> PerfectSystem = \sg1, sg3, pl1, is, er, ere ->
      let eri = er + "i" in {
        s = table PerfectTense [
          persons sg1 (is + "ti") sg3 pl1 (is + "tis") (er + "unt" \/ ere);
          activeOn (er + "a"); activeEndings (er + "o") eri eri; activeOn eri; activeOn (is + "se")];
        infinitive = is + "se"
      };

    eitherPerfect : PerfectSystem -> PerfectSystem -> PerfectSystem = \a, b ->
      { s = \\t, n, p => a.s ! t ! n ! p \/ b.s ! t ! n ! p; infinitive = a.infinitive \/ b.infinitive };

  -- The supine stem. A verb without a supine may give its future participle instead.
  oper
    noSupines : Supines = { accusative = none; ablative = none };

    supineSystem : Str -> SupineSystem = \supine -> case supine of {
      stem@(_ + ("t" | "s")) + "urus" => { perfect = noForms; future = likeBonus (stem + "ur"); supine = noSupines };
      stem + ("um" | "us") => {
        perfect = likeBonus stem; future = likeBonus (futureStem stem);
        supine = { accusative = stem + "um"; ablative = stem + "u" }
      };
      _ => { perfect = noForms; future = noForms; supine = noSupines }
    };

    futureStem : Str -> Str = \stem -> case stem of {
      "mortu" => "moritur";
      "ort" => "oritur";
      "part" => "paritur";
      _ => stem + "ur"
    };
}
