// All that is known of the tables that catastrophe and capital models write, as data. A header is matched whole, in
// lower case and without its spaces, punctuation and brackets, so `SummaryId` and `summary_id` are one.

/** What a column tells of its rows. */
export type Mark =
  /** The simulated year. */
  | "period"
  | "periodWeight"
  /** From 1 up, another run through all the periods. A negative number marks a statistic of the samples. */
  | "sample"
  /** A simulation: the year itself, or beside a column of years another run through them. */
  | "trial"
  | "event"
  /** What tells apart two events of one number: a date, or the model of another peril. */
  | "occasion"
  | "rate"
  /** Rows that differ here are the same loss in other terms, and must not be added. */
  | "alternative"
  /** Rows that differ here are parts of one loss. */
  | "part"
  | "amount"
  | "sd"
  | "exposure"
  /** A figure about the loss that is not the loss. */
  | "statistic";

export interface Heading {
  mark: Mark;
  /** Patterns, set apart by white space. Where one column of a mark is wanted, the earlier is preferred. */
  headers: string;
  /** It has this meaning only in a table of events, or also in one that is read as years. */
  among?: "events" | "years";
  /** Of alternatives: what their values mean, the one to suggest, and whether a list of them may be added up. */
  note?: string;
  suggested?: RegExp;
  neverAdded?: boolean;
  /** What holds of any one of them, as a warning. */
  caution?: string;
}

const ID = "(?:id|no|nr|num|number|idx|index|code|key)";
const SD = "(?:sd|std|stdd?ev(?:iation)?|sdev|standarddev(?:iation)?|sigma)";

/** The parts of a standard deviation that are independent between locations, and fully correlated. */
export const INDEPENDENT_SD = new RegExp(`^(?:${SD}(?:i|ind[a-z]*)|ind[a-z]*${SD})$`);
export const CORRELATED_SD = new RegExp(`^(?:${SD}(?:c|cor[a-z]*)|cor[a-z]*${SD})$`);

const MEANS: Omit<Heading, "headers"> = {
  mark: "alternative",
  note: "1 is the analytical mean, and 2 the mean of the samples, which comes with their spread",
  suggested: /^2$/,
  neverAdded: true,
};

/** The loss before reinsurance, which is what a scenario asks for. */
const GROSS = /^(?:gr|il|gross.*|brutt?o?|insured.*|.*_ins)$/i;
export const PERSPECTIVE: Heading = {
  mark: "alternative",
  headers: `persp(?:ective)?${ID}? financialperspective${ID}? lossperspective`,
  suggested: GROSS,
};

/** Values that make any column one of alternatives, if it holds no others. */
export const PERSPECTIVES =
  /^(?:gross|net|ground[ _-]?up|fgu|gul|ceded|retained|brutt?o?|nett[oe])(?:[ _-]?(?:loss(?:es)?|of .*))?$/i;
/** Among the parts of a loss, the whole. */
export const WHOLE_OF_PARTS = /^(?:(?:grand )?total|all(?: \w+)?|overall|combined|gesamt)$/i;

/** The first that matches a header counts. */
export const HEADINGS: Heading[] = [
  {
    mark: "period",
    headers: `period${ID}? year${ID} (?:sim|simulation|simulated|model|modell?ed)(?:year|period)${ID}?`,
  },
  { mark: "period", headers: "(?:event|occ|proj|projection|future)?(?:year|yr) jahr jaar annee ann?o" },
  { mark: "periodWeight", headers: "(?:period|year)(?:weight|weighting|prob|probability)" },
  { mark: "sample", headers: `sample${ID} sidx` },
  { mark: "trial", headers: `(?:sim|simulation|trial|iter|iteration|sample|path|scenario|reali[sz]ation)${ID}?` },
  { mark: "event", headers: `(?:event|evt|ereignis)${ID}? (?:ev|e|storm|cat|rup)id eventname` },
  {
    mark: "rate",
    headers: "(?:annual|yearly|event|mean|occurrence|poisson|arrival)*(?:rate|freq|frequency|lambda)(?:peryear|pa)?",
  },
  { ...MEANS, headers: "sampletype" },
  PERSPECTIVE,
  { mark: "alternative", headers: "losstype", among: "years", suggested: GROSS },
  {
    mark: "alternative",
    headers: "catalog(?:ue)?type(?:code)?",
    note: "STC is the stochastic catalogue, and the others hold historical events and scenarios",
    suggested: /^stc$/i,
  },
  {
    mark: "alternative",
    headers: "quantile percentile",
    among: "events",
    note: "No quantile gives the mean loss or its spread, so prefer the model's table of samples or of moments",
    caution: "a quantile of each event's loss is taken as the loss, so neither the mean nor the spread is the model's.",
    suggested: /^0?[.,]50*$/,
    neverAdded: true,
  },
  {
    mark: "sd",
    headers: `${SD}(?:i|c|ind[a-z]*|cor[a-z]*|(?:of)?loss(?:es)?)? (?:ind[a-z]*|cor[a-z]*|[a-z]*loss|gross|net|groundup|g[ur]|persp)${SD}`,
  },
  { mark: "amount", headers: "(?:mean|expected|average|avg)(?:loss)? perspvalue", among: "events" },
  {
    mark: "exposure",
    headers:
      "max(?:imum)?loss exp(?:osure|osed)?(?:val|value|amount)? footprintexposure (?:max)?impactedexposure tiv totalinsuredvalue",
    among: "events",
  },
  { mark: "statistic", headers: "chanceofloss meanimpactedexposure [a-z]*maxloss impactednumlocs", among: "events" },
  {
    mark: "occasion",
    headers: `model${ID} occurrence${ID} (?:event|occ|loss)?(?:date|quarter|month|week|day|hour|minute|time)(?:id|ofyear|ofloss)? seq(?:uence)?${ID}?`,
    among: "events",
  },
  {
    mark: "part",
    headers: `(?:summary|region|state|county|country|province|territory|zone|cresta|area|geography|zip|postal|post|loc|location|site|item|output|account|acc|policy|contract|portfolio|port|lob|line|lineofbusiness|class|segment|businessunit|entity|(?:sub)?peril|perilset|coverage|exposureattribute)(?:${ID}|name|sid)?`,
    among: "events",
  },
];

export interface Format {
  /** It follows "in the format of". */
  name: string;
  /** It has a header for each of these. */
  has: string[];
  /** Headings of its own, which go before the others. */
  headings?: Heading[];
  /** For a table of figures about the losses, which holds no losses: what it is, and the headers that it lacks. */
  summary?: { of: string; lacks: string };
}

const [ORD, OASIS] = ["Open Results Data", "Oasis"];
const EVENT = `event${ID}?`;
const CURVE = { of: "the points of exceedance curves", lacks: EVENT };

/** The first that fits counts. */
export const FORMATS: Format[] = [
  { name: ORD, has: ["epcalc eptype"], summary: CURVE },
  { name: OASIS, has: ["summaryid", "returnperiod"], summary: CURVE },
  {
    name: OASIS,
    has: ["summaryid", "mean meanloss"],
    summary: { of: "average yearly losses", lacks: `${EVENT} period${ID}? year${ID}?` },
  },
  {
    name: OASIS,
    has: [EVENT, "sidx periodno periodnum exposurevalue", "sidx summaryid type"],
    headings: [{ ...MEANS, headers: "type" }],
  },
  { name: ORD, has: [EVENT, "summaryid sampleid sampletype periodweight footprintexposure chanceofloss"] },
  {
    name: "RMS",
    has: [EVENT, "periodid", "eventdate weight"],
    // An event that lasts has a row for each day of loss.
    headings: [
      { mark: "periodWeight", headers: "weight" },
      { mark: "part", headers: "lossdate" },
    ],
  },
  { name: "RMS", has: [EVENT, "perspvalue perspcode stddevi"] },
  { name: "AIR", has: [EVENT, "modelcode catalogtypecode"] },
];
