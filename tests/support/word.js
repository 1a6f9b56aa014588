// Word files, made as tests need them.

import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from './site.js';

const NAMESPACES = ['w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"', 'r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"', 'a="http://schemas.openxmlformats.org/drawingml/2006/main"'];
const STYLES = { '#': 'Title', '##': 'Heading1' };

function paragraph(line) {
  const [mark, text] = /^(#+) (.*)/.exec(line)?.slice(1) ?? ['', line];
  const content = text === '[picture]' ? '<w:drawing><a:blip r:embed="picture"/></w:drawing>' : `<w:t>${text}</w:t>`;
  return `<w:p>${mark && `<w:pPr><w:pStyle w:val="${STYLES[mark]}"/></w:pPr>`}<w:r>${content}</w:r></w:p>`;
}

/** A line may start with `#` for the title or `##` for a heading, or be `[picture]`. Returns the file's path. */
export function wordFile(name, lines, picture = '') {
  const folder = scratch();
  const parts = {
    'word/document.xml': `<w:document ${NAMESPACES.map((own) => `xmlns:${own}`).join(' ')}><w:body>${lines.map(paragraph).join('')}</w:body></w:document>`,
    'word/_rels/document.xml.rels': '<Relationships><Relationship Id="picture" Type="image" Target="picture.jpg"/></Relationships>',
    'word/picture.jpg': picture,
  };
  for (const [part, content] of Object.entries(parts)) {
    mkdirSync(dirname(join(folder, part)), { recursive: true });
    writeFileSync(join(folder, part), content);
  }
  execFileSync('python3', ['-m', 'zipfile', '-c', name, 'word'], { cwd: folder });
  return join(folder, name);
}

export const DRYER = [
  '# Dryer help',
  '## It smells of burning',
  'WARNING: Unplug the dryer, and do not use it again.',
  '## It does not start',
  'Try these:',
  '• Close the door until it clicks.',
  '• Hold Start for three seconds.',
  '• Check that it is plugged in.',
  'If nothing helps, tell the caretaker.',
  '## Clothes stay damp',
  '1. Pull out the lint filter.',
  '2. Wipe it clean.',
  '3. Push it back in.',
  '## Warranty',
  'The dryers are serviced each spring under the contract for the building.',
];
