// Finds every text that the app can show. docs/translating.md has the rules.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { parse as parseVue } from 'vue/compiler-sfc';
import { argumentsOf } from './catalogs.mjs';

/** @typedef {{ window: Map<string, string>, engine: Map<string, string>, faults: string[] }} Found Each text with its first place. */

const FOLDERS = ['common', 'main', 'renderer'];
const COMMAND_LINE = /^main\/cli\//;
const WINDOW_CODE = /^(renderer|main\/desktop)\//;
/** Attributes that never hold words for the user. */
const TECHNICAL =
  /^(class|style|id|name|type|role|key|ref|for|d|dir|autocomplete|aria-keyshortcuts|data-.*)$/;
const SPOKEN = /^(aria-label|title|placeholder|alt|label|text|hint|description|action)$/;

/** A tag on a function's parameter holds for that argument of each call. */
const TAGGED_PARAMETER = /\/\*\* @(?<=(\w+)\(([^()]*)\/\*\* @)([^*]+)\*\/\s*\w+\??:/g;

/** @param {string} comments */
const tagsIn = (comments) => [...comments.matchAll(/@(shown|fills \w+)/g)].map(([, tag = '']) => tag);
/** @param {string} text */
const isSentence = (text) =>
  /\p{Ll}{2}/u.test(text) && / /.test(text) && /([.?!…]”?|[.:] \{\w+\})$/.test(text);
/** @param {string} text */
const hasWords = (text) => /\p{L}\p{Ll}/u.test(text.replace(/\{\w+\}|Keyfold|https:/g, ''));

/**
 * The word by which a translator can tell what is put in.
 * @param {ts.Node} node
 * @returns {string}
 */
function nameFor(node) {
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) {
    if (node.name.text === 'name') return `${nameFor(node.expression)}Name`;
    return node.name.text === 'length' ? 'count' : node.name.text;
  }
  if (ts.isCallExpression(node)) {
    const callee = node.expression;
    return nameFor(ts.isPropertyAccessExpression(callee) ? callee.expression : (node.arguments[0] ?? callee));
  }
  const first = node.forEachChild((child) => child);
  return first ? nameFor(first) : 'value';
}

/**
 * A literal's text, with `{name}` for each expression in it. Undefined for any other node.
 * @param {ts.Node} node
 * @returns {string | undefined}
 */
function templateOf(node) {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return undefined;
  const spans = node.templateSpans.map(({ expression, literal }) => {
    const placeholder = `{${nameFor(expression).replace(/\W/g, '')}}`;
    return (isUseOf(expression, 'quoted') ? `“${placeholder}”` : placeholder) + literal.text;
  });
  // A value that stands before or after whole sentences is a sentence itself, and is recognised on its own.
  return (node.head.text + spans.join('')).replace(
    /^\{\w+\} (?=\p{Lu}\p{Ll})|(?<=\.) \{\w+\}$|(?<=[\p{Ll}”]\.)\{\w+\}$/gu,
    '',
  );
}

/**
 * Each whole text that a template stands for, with a number on a placeholder that comes again.
 * @param {string} template
 * @param {Map<string, string[]>} fills
 * @returns {string[]}
 */
function wholeForms(template, fills) {
  for (const [name, phrases] of fills) {
    if (template.includes(`{${name}}`))
      return phrases.flatMap((phrase) => wholeForms(template.replace(`{${name}}`, phrase), fills));
  }
  /** @type {Record<string, number>} */
  const seen = {};
  return [
    template.replace(/\{(\w+)\}/g, (all, name) =>
      (seen[name] = (seen[name] ?? 0) + 1) > 1 ? `{${name}${seen[name]}}` : all,
    ),
  ];
}

/**
 * @param {ts.Node} node
 * @param {string} name
 */
function isUseOf(node, name) {
  return (ts.isCallExpression(node) || ts.isNewExpression(node)) && node.expression.getText() === name;
}

/**
 * Whether an expression puts words of its own, such as a plural's "s", into the sentence around it.
 * @param {ts.Node} node
 * @returns {boolean}
 */
function gluesWords(node) {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].some(gluesWords);
  if (ts.isBinaryExpression(node)) return gluesWords(node.right);
  if (ts.isParenthesizedExpression(node)) return gluesWords(node.expression);
  const text = templateOf(node)?.replace(/\{\w+\}/g, '') ?? '';
  return /\p{Ll}/u.test(text) && !isSentence(text);
}

class Reader {
  /**
   * @param {string} path
   * @param {Found} found
   * @param {Map<string, string>} parameters The tags of each tagged parameter, by `name/position`.
   * @param {Map<string, string[]>} fills The phrases that a placeholder stands for.
   */
  constructor(path, found, parameters, fills) {
    this.parameters = parameters;
    this.fills = fills;
    this.path = path;
    this.found = found;
  }

  /**
   * @param {string} code
   * @param {number} firstLine
   */
  readCode(code, firstLine = 1) {
    const file = ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true);
    /** @type {(node: ts.Node, inherited: string[]) => void} */
    const visit = (node, inherited) => {
      const place = () =>
        `${this.path}:${firstLine + file.getLineAndCharacterOfPosition(node.getStart()).line}`;
      const comments = code.slice(node.getFullStart(), node.getStart());
      // A plain Error is for developers: users are told only that there was a fault.
      const isSkipped = node !== file && (comments.includes('@english') || ts.isTypeNode(node));
      if (isSkipped || isUseOf(node, 'Error') || ts.isImportDeclaration(node)) return;
      if (ts.isCallExpression(node) && isUseOf(node, 't')) {
        this.readCall(node, place());
        return node.arguments.slice(1).forEach((values) => visit(values, []));
      }
      const own = node === file ? [] : tagsIn(comments + this.parameterTags(node));
      const tags = own.length > 0 ? own : inherited;
      const text = templateOf(node);
      if (text !== undefined) this.readLiteral(node, text, tags, place());
      node.forEachChild((child) => visit(child, tags));
    };
    visit(file, []);
  }

  /** @param {ts.Node} node */
  parameterTags(node) {
    const call = node.parent;
    if (!ts.isCallExpression(call)) return '';
    const name = /\w*$/.exec(call.expression.getText())?.[0];
    return this.parameters.get(`${name}/${call.arguments.findIndex((given) => given === node)}`) ?? '';
  }

  /**
   * @param {ts.CallExpression} call
   * @param {string} place
   */
  readCall(call, place) {
    const [message, values] = call.arguments;
    const { faults, window } = this.found;
    if (!message || !ts.isStringLiteralLike(message))
      return void faults.push(`${place}: t needs a plain literal.`);
    if (!this.path.startsWith('renderer/') && !ts.findAncestor(call, ts.isFunctionLike))
      faults.push(`${place}: t runs here before the language is known. Call it in a function.`);
    const given = values && ts.isObjectLiteralExpression(values) ? [...values.properties] : [];
    const context = given.find(({ name }) => name?.getText() === 'context');
    const names = given.flatMap((value) => (value === context ? [] : (value.name?.getText() ?? '…')));
    const wanted = [...(argumentsOf(message.text)?.keys() ?? ['(it is no ICU message)'])];
    if (wanted.sort().join() !== names.sort().join())
      faults.push(`${place}: the text needs the values [${wanted.join()}] and gets [${names.join()}].`);
    const meaning = context && ts.isPropertyAssignment(context) && templateOf(context.initializer);
    const key = meaning ? `${message.text} ‹${meaning}›` : message.text;
    if (!window.has(key)) window.set(key, place);
  }

  /**
   * @param {ts.Node} node
   * @param {string} text
   * @param {string[]} tags
   * @param {string} place
   */
  readLiteral(node, text, tags, place) {
    const { faults, engine } = this.found;
    const { parent } = node;
    const isKey = ts.isPropertyAssignment(parent) && parent.name === node;
    const isCompared =
      ts.isCaseClause(parent) ||
      (ts.isBinaryExpression(parent) && /[=!]==/.test(parent.operatorToken.getText()));
    const isId =
      ts.isPropertyAssignment(parent) && /^[a-z][\w-]*$/.test(text) && !node.getFullText().includes('@shown');
    if (isKey || isCompared || isId || !hasWords(text)) return;
    if (!isSentence(text)) {
      for (const name of tags.flatMap((tag) => tag.split(' ').slice(1)))
        this.fills.set(name, [...(this.fills.get(name) ?? []), text]);
      if (!tags.includes('shown')) return;
    }
    const isThrown = ts.findAncestor(node, (above) => isUseOf(above, 'KeyfoldError'));
    if (WINDOW_CODE.test(this.path) && !isThrown) return void faults.push(`${place}: “${text}” needs t.`);
    const isAdded = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
    if (
      isAdded ||
      (ts.isTemplateExpression(node) && node.templateSpans.some((span) => gluesWords(span.expression)))
    )
      faults.push(`${place}: “${text}” is glued from parts. Write each form whole.`);
    else if (!argumentsOf(text) || text.includes('}{'))
      faults.push(`${place}: “${text}” has braces, or two values with nothing between them.`);
    else if (!engine.has(text.trim())) engine.set(text.trim(), place);
  }

  /** @param {any} node One of Vue's template nodes. */
  readTemplate(node) {
    const { line } = node.loc.start;
    /** @param {string} text */
    const refuse = (text) => this.found.faults.push(`${this.path}:${line}: “${text.trim()}” needs t.`);
    if (typeof node.content === 'string') {
      if (!node.loc.source.startsWith('<!--') && hasWords(node.content)) refuse(node.content);
    } else if (node.content) this.readCode(`(${node.content.content})`, line);
    for (const { name, value, exp } of node.props ?? []) {
      if (exp)
        this.readCode(
          name === 'for' ? `for (x ${exp.content.replace(/^.*? in /s, 'of ')});` : `(${exp.content})`,
          exp.loc.start.line,
        );
      else if (
        value &&
        !TECHNICAL.test(name) &&
        hasWords(value.content) &&
        (SPOKEN.test(name) || /^\p{Lu}/u.test(value.content))
      )
        refuse(value.content);
    }
    for (const child of node.children ?? []) this.readTemplate(child);
  }

  /** @param {string} source */
  read(source) {
    if (this.path.endsWith('.ts')) return this.readCode(source);
    const { script, scriptSetup, template } = parseVue(source).descriptor;
    for (const block of [script, scriptSetup]) if (block) this.readCode(block.content, block.loc.start.line);
    if (template?.ast) this.readTemplate(template.ast);
  }
}

/**
 * @param {Iterable<[path: string, source: string]>} sources
 * @returns {Found}
 */
export function extractFrom(sources) {
  /** @type {Found} */
  const found = { window: new Map(), engine: new Map(), faults: [] };
  const all = [...sources];
  const parameters = new Map(
    all
      .flatMap(([, source]) => [...source.matchAll(TAGGED_PARAMETER)])
      .map(([, name, before = '', tags = '']) => [`${name}/${before.split(',').length - 1}`, `@${tags}`]),
  );
  /** @type {Map<string, string[]>} */
  const fills = new Map();
  for (const [path, source] of all) new Reader(path, found, parameters, fills).read(source);
  const whole = [...found.engine].flatMap(([template, place]) =>
    wholeForms(template, fills).map((text) => /** @type {const} */ ([text, place])),
  );
  return { ...found, engine: new Map(whole) };
}

/** @param {string} root */
export function extract(root) {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) =>
      `${folder}/${name}`.replaceAll('\\', '/'),
    ),
  );
  const sources = paths.filter((path) => /\.(ts|vue)$/.test(path) && !COMMAND_LINE.test(path)).sort();
  return extractFrom(sources.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}
