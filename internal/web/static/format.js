// Numbers look the same here as in the server's sentences, whatever the browser's language.

const withDecimals = [0, 1, 2].map(maximumFractionDigits => new Intl.NumberFormat('en-US', {maximumFractionDigits}));
const compact = new Intl.NumberFormat('en-US', {notation: 'compact', maximumSignificantDigits: 3});
const share = new Intl.NumberFormat('en-US', {style: 'percent', maximumFractionDigits: 1});

function rounded(value, decimals) {
  const text = withDecimals[decimals].format(value);
  return text === '-0' ? '0' : text.replace('-', '−');
}

export const units = value => rounded(value, Math.abs(value) < 1 ? 2 : Math.abs(value) < 10 ? 1 : 0);
export const money = (value, largest = value) => rounded(value, Math.abs(largest) < 10_000 ? 1 : 0);
export const percent = value => share.format(value);

// brief is for tight places, such as a lane.
export const brief = value => Math.abs(value) < 10_000 ? units(value) : compact.format(value).replace('-', '−');
export const tick = (value, largest = value) => Math.abs(largest) < 100_000 ? rounded(value, 2) : compact.format(value).replace('-', '−');
