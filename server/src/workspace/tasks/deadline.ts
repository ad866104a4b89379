/** The answer, or undefined if it takes longer. The work goes on. */
export function within<T>(milliseconds: number, answer: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(undefined), milliseconds);
    void answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
