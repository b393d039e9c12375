export const HARM = `pattern harm {
  meta("text", "{who} harmed {whom}")
  stage e { e.type = "harm"  e.actor -> ?who  e.target -> ?whom }
}`;

export const FEUD_CSV = "time,type,actor,target\n1,harm,Zoë,Max\n2,greet,Max,Zoë\n3,harm,Max,Ida\n";

export const jsonLines = (rows) => rows.map((row) => JSON.stringify(row)).join("\n");
