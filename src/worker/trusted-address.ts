import { OWN_NAME } from './names.js';

interface Policy {
  createScriptURL(address: string): string;
}

let policy: Policy | undefined;

/** For the addresses of our own files, where a page requires Trusted Types. */
export function trusted(address: string): string {
  const { trustedTypes } = globalThis as {
    trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  };
  if (!policy) {
    policy = { createScriptURL: (address) => address };
    try {
      policy = trustedTypes?.createPolicy(OWN_NAME, policy) ?? policy;
    } catch {
      // The page does not allow the name. Its default policy may still take the address.
    }
  }
  return policy.createScriptURL(address);
}
