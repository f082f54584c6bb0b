import { SNSClient, SubscribeCommand } from '@aws-sdk/client-sns';
import {
  CreateQueueCommand,
  GetQueueAttributesCommand,
  ReceiveMessageCommand,
  SQSClient,
} from '@aws-sdk/client-sqs';
import { until } from './until.js';

/** Subscribes a queue to the topic. Returns a function that waits for a notice by its subject. */
export async function subscribe(options: object, TopicArn: string) {
  const sqs = new SQSClient(options);
  const statement = {
    Effect: 'Allow',
    Principal: { Service: 'sns.amazonaws.com' },
    Action: 'sqs:SendMessage',
  };
  const Policy = JSON.stringify({ Version: '2012-10-17', Statement: [{ ...statement, Resource: '*' }] });
  const created = await sqs.send(
    new CreateQueueCommand({ QueueName: `notices-${process.pid}`, Attributes: { Policy } }),
  );
  const { QueueUrl } = created;
  const { Attributes } = await sqs.send(
    new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ['QueueArn'] }),
  );
  const subscription = { TopicArn, Protocol: 'sqs', Endpoint: Attributes!.QueueArn };
  await new SNSClient(options).send(new SubscribeCommand(subscription));

  const unread: { Subject: string; Message: string }[] = [];
  return (subject: string) =>
    until(async () => {
      const command = new ReceiveMessageCommand({
        QueueUrl,
        MaxNumberOfMessages: 10,
        VisibilityTimeout: 3600,
      });
      unread.push(...((await sqs.send(command)).Messages ?? []).map(({ Body }) => JSON.parse(Body!)));
      const at = unread.findIndex(({ Subject }) => Subject === `maxp: ${subject}`);
      return at >= 0 && unread.splice(at, 1)[0].Message;
    }, 30);
}
