// Stands in for `string-width` in the CLI bundle. yargs uses it only to lay out our help, which is ASCII, and loading
// its Unicode tables would add 20 ms to every command.
export default (text: string): number => text.length;
