// What the importer makes of formatted cells, beside LibreOffice's own text for them.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { eqr, file } from '../support/codes.js';
import { ROOT } from '../support/site.js';

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const cases = readFileSync(join(ROOT, 'tests/fixtures/number-formats.tsv'), 'utf8').trim().split('\n').slice(1).map((line) => line.split('\t'));
const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const text = (words, style = 0) => `<c s="${style}" t="inlineStr"><is><t>${escaped(words)}</t></is></c>`;
const cell = (value, style) => (Number.isNaN(Number(value)) ? text(value, style) : `<c s="${style}"><v>${value}</v></c>`);
const relations = (...pairs) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${pairs.map(([kind, target]) => `<Relationship Id="${kind}" Type="${RELATIONS}/${kind}" Target="${target}"/>`).join('')}</Relationships>`;

const parts = {
  '[Content_Types].xml':
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>',
  '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relations(['worksheet', 'sheet.xml'], ['styles', 'styles.xml']),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="Formats" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${cases.map(([code], at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`).join('')}</numFmts><fonts><font/></fonts><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/>${cases.map((_, at) => `<xf numFmtId="${164 + at}" applyNumberFormat="1"/>`).join('')}</cellXfs></styleSheet>`,
  'xl/sheet.xml': `<worksheet xmlns="${MAIN}"><cols><col min="1" max="2" width="60"/></cols><sheetData><row>${text('Case')}${text('Advice')}</row>${cases.map(([, value], at) => `<row>${text(`Case ${at}`)}${cell(value, at + 1)}</row>`).join('')}</sheetData></worksheet>`,
};

const workbook = file('formats.xlsx', '');
const zip = 'import json, sys, zipfile\nwith zipfile.ZipFile(sys.argv[1], "w") as archive:\n  for part in json.load(sys.stdin).items(): archive.writestr(*part)';
execFileSync('python3', ['-c', zip, workbook], { input: JSON.stringify(parts) });
// Tabs, no quotes, UTF-8, American English, and each cell as it is shown.
const filter = 'csv:Text - txt - csv (StarCalc):9,,76,1,,1033,false,false,true';
execFileSync('soffice', [`-env:UserInstallation=file://${dirname(workbook)}/profile`, '--headless', '--convert-to', filter, '--outdir', dirname(workbook), workbook], { stdio: 'pipe' });

const theirs = readFileSync(workbook.replace('.xlsx', '.csv'), 'utf8').split('\n').slice(1).map((line) => line.split('\t')[1]?.replace(/\s+/g, ' ').trim());
const source = eqr(['import', workbook]);
const ours = (at) => JSON.parse(new RegExp(`if "Case ${at}":\\s+(?:#.*\\s+)*print (.*)`).exec(source)[1]);
const rows = cases.map(([code, value, kept], at) => ({ code, value, LibreOffice: theirs[at], eqr: ours(at), kept }));
const differing = rows.filter((row) => row.eqr !== row.LibreOffice || row.kept !== row.LibreOffice);
if (differing.length > 0) console.table(differing);
console.log(`${rows.length - differing.length} of ${rows.length} cells agree, in ${new Set(cases.map(([code]) => code)).size} formats`);
