/** Why a child run was made, where the server and the browser both need to know. */
export const DELEGATION_PURPOSE = "delegation";
export const EMBEDDING_PURPOSE = "embedding";
export const ROUTING_PURPOSE = "routing";
export const SUMMARY_PURPOSE = "summary";

/** A top run of an unsaved agent. */
export const PLAYGROUND_PURPOSE = "playground";
