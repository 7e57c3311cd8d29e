// Playwright's own reporters print a line or a dot for each test. This one prints a line for each file.

import { relative } from 'node:path';
import type { FullConfig, Reporter, Suite, TestCase, TestError } from '@playwright/test/reporter';

const describeError = ({ stack, message, value, snippet }: TestError) =>
  [stack ?? message ?? value, snippet].filter(Boolean).join('\n');

const tally = (tests: TestCase[]) =>
  Object.entries({ passed: 'expected', failed: 'unexpected', flaky: 'flaky', skipped: 'skipped' })
    .map(([word, outcome]) => [tests.filter((test) => test.outcome() === outcome).length, word])
    .filter(([count]) => count)
    .map((pair) => pair.join(' '))
    .join(', ');

export default class FileReporter implements Reporter {
  private tests: TestCase[] = [];
  private readonly ended = new Set<TestCase>();

  onBegin(_config: FullConfig, suite: Suite) {
    this.tests = suite.allTests();
  }

  onTestEnd(test: TestCase) {
    this.ended.add(test);
    const inFile = this.tests.filter(({ location }) => location.file === test.location.file);
    if (!inFile.every((other) => this.ended.has(other))) return;
    const mark = inFile.every((other) => other.ok()) ? '✓' : '✗';
    console.log(` ${mark} |e2e| ${relative('.', test.location.file)} (${tally(inFile)})`);
  }

  onError(error: TestError) {
    console.log(describeError(error));
  }

  onEnd() {
    for (const test of this.tests.filter((test) => !test.ok())) {
      const errors = test.results.flatMap((result) => result.errors);
      console.log(`\n FAIL ${test.titlePath().filter(Boolean).join(' › ')}`);
      console.log(errors.map(describeError).join('\n') || 'It passed, but was expected to fail.');
    }
    console.log(`\n Tests  ${tally(this.tests)}`);
  }
}
