// A domain has two spellings: bücher.example for people, and xn--bcher-kva.example for mail servers and the database.
import { domainToASCII, domainToUnicode } from 'node:url';

/** Leaves alone a label that would not read the same afterwards, so that validation refuses it. */
export function asciiAddress(address: string): string {
  if (isAscii(address)) return address;
  return mapLabels(address, (label) => {
    if (isAscii(label)) return label;
    const ascii = domainToASCII(label);
    return domainToUnicode(ascii) === label.normalize('NFKC').toLowerCase() ? ascii : label;
  });
}

/** Decodes only what `asciiAddress` would encode again, so that saving a form keeps the address. */
export function readableAddress(address: string): string {
  if (!address.includes('xn--')) return address;
  const readable = mapLabels(address, (label) => (label.startsWith('xn--') ? domainToUnicode(label) : label));
  return asciiAddress(readable) === address ? readable : address;
}

/** The HTML standard allows `a..b@`, `.a@` and `a.@`, but mail servers do not. */
export const hasStrayDot = (address: string): boolean => /^\.|\.\.|\.@/.test(address);

const isAscii = (text: string): boolean => !/\P{ASCII}/u.test(text);

function mapLabels(address: string, change: (label: string) => string): string {
  return address.replace(/(?<=@).*/, (domain) => domain.split('.').map(change).join('.'));
}
