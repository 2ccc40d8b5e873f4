// Passages to try, by their authors.

export const SAMPLES: Record<string, string> = {
  Virgil: "Aurea purpuream subnectit fibula vestem.",
  Cicero: "Quo usque tandem abutere, Catilina, patientia nostra? Quam diu etiam furor iste tuus nos eludet?",
  Caesar:
    "Apud Helvetios longe nobilissimus fuit et ditissimus Orgetorix. Is regni cupiditate inductus coniurationem nobilitatis " +
    "fecit et civitati persuasit ut de finibus suis cum omnibus copiis exirent.",
  Catullus: "Odi et amo. Quare id faciam, fortasse requiris. Nescio, sed fieri sentio et excrucior.",
};
