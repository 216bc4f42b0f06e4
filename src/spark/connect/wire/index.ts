/** All that needs gRPC, protobuf or Arrow. It is a bundle of its own, which is loaded only when a backend is named. */
export { readArrow } from "./read-arrow";
export { writeArrow } from "./write-arrow";
export { Channel } from "./channel";
