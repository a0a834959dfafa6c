// Recent CDK releases validate every template, which adds seconds to each synth. `npm run example` leaves that on.
process.env.CDK_VALIDATION = 'false';
